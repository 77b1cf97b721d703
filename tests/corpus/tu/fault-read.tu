:V int n
:read n   | fault: read needs a whole number, but found "2.5"
| in: 2.5

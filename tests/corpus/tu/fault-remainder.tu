:F share int parts, returns int each [
    :each = 10 % parts   | fault: division by zero
:]
:print share{0}

fun init() {
    iprint(9223372036854775808)     # error: Invalid integer constant 9223372036854775808
    iprint(019)                     # error: Invalid integer constant 019
    iprint(0xg)                     # error: Invalid integer constant 0xg
}

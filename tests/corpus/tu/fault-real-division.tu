:F share rea parts, returns rea each [
    :each = 10 / parts   | fault: division by zero
:]
:print share{0}

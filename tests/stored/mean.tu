:V int(70000) numbers
:V rea total
:dofor i, 1, 4, 1 [
    :numbers(i) = i * i
    :total = total + numbers(i)
:]
:printline "mean ", total / 4

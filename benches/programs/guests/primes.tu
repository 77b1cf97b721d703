Sieves the primes below a million, ten times, and adds up their digits.
:V int(1000000) struck
:V int total

:F digits int n, returns int sum [
    :doif n > 0 [
        :sum = sum + n % 10
        :n = n / 10
    :]
:]

:dofor round, 1, 10, 1 [
    :dofor n, 2, 999999, 1 [
        :if struck(n) =/ round [
            :total = total + digits{n}
            :dofor multiple, n * n, 999999, n [
                :struck(multiple) = round
            :]
        :]
    :]
:]
:printline total

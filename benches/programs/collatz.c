#include <stdio.h>

static long long chain(long long n) {
    long long steps = 0;
    for (; n != 1; steps++) n = n % 2 == 0 ? n / 2 : 3 * n + 1;
    return steps;
}

static long long gcd(long long a, long long b) {
    while (b != 0) {
        long long rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

int main(void) {
    long long longest = 0, sum = 0;
    for (long long n = 1; n <= 150000; n++) {
        long long steps = chain(n);
        if (steps > longest) longest = steps;
        sum += gcd(n * 7919, 720720 + n / 7);
    }
    printf("%lld\n%lld\n", longest, sum);
}

#include <stdio.h>

static long long primes(long long *crossed, long long limit) {
    long long count = 0;
    for (long long i = 0; i <= limit; i++) crossed[i] = 0;
    for (long long i = 2; i <= limit; i++) {
        if (crossed[i]) continue;
        count++;
        for (long long j = i * i; j <= limit; j += i) crossed[j] = 1;
    }
    return count;
}

int main(void) {
    static long long crossed[50001];
    long long total = 0;
    for (int round = 0; round < 200; round++) total += primes(crossed, 50000 - round);
    printf("%lld\n", total);
}

#include <stdio.h>

int main(void) {
    long long count = 0;
    for (long long n = 2; n <= 150000; n++) {
        long long d = 2;
        while (d * d <= n && n % d != 0) d++;
        if (d * d > n) count++;
    }
    printf("%lld\n", count);

    count = 0;
    for (long long n = 1; n <= 1000000; n++) {
        long long mirror = 0;
        for (long long rest = n; rest != 0; rest /= 10) mirror = mirror * 10 + rest % 10;
        if (mirror == n) count++;
    }
    printf("%lld\n", count);

    static long long ways[20001] = {1};
    for (int coin = 1; coin <= 300; coin++)
        for (int amount = coin; amount <= 20000; amount++)
            ways[amount] = (ways[amount] + ways[amount - coin]) % 1000000007;
    printf("%lld\n", ways[20000]);
}

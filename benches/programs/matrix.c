#include <stdio.h>
#include <stdlib.h>

static void multiply(long long *product, const long long *a, const long long *b, int n) {
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            long long sum = 0;
            for (int k = 0; k < n; k++) sum += a[i * n + k] * b[k * n + j];
            product[i * n + j] = sum % 10007;
        }
}

int main(void) {
    int n = 100;
    long long *a = calloc(n * n, sizeof *a), *b = calloc(n * n, sizeof *b);
    long long *c = calloc(n * n, sizeof *c), sum = 0;
    for (int i = 0; i < n * n; i++) {
        a[i] = i % 17;
        b[i] = i % 23;
    }
    for (int round = 0; round < 24; round++) {
        multiply(c, a, b, n);
        long long *old = a;
        a = c;
        c = old;
    }
    for (int i = 0; i < n * n; i++) sum += a[i];
    printf("%lld\n", sum);
}

#include <stdio.h>

static long long seed = 1;

static long long next(void) {
    return seed = seed * 48271 % 2147483647;
}

static void sort(long long *a, int low, int high) {
    if (low >= high) return;
    long long pivot = a[(low + high) / 2];
    int i = low, j = high;
    while (i <= j) {
        while (a[i] < pivot) i++;
        while (a[j] > pivot) j--;
        if (i <= j) {
            long long held = a[i];
            a[i++] = a[j];
            a[j--] = held;
        }
    }
    sort(a, low, j);
    sort(a, i, high);
}

int main(void) {
    static long long a[40000];
    long long check = 0;
    for (int round = 0; round < 20; round++) {
        for (int i = 0; i < 40000; i++) a[i] = next();
        sort(a, 0, 39999);
        check += a[1000 * round];
    }
    printf("%lld\n", check);
}

#include <stdio.h>

static long long seed, tally[8], swaps;

static void swap(long long *p, long long *q) {
    long long held = *p;
    *p = *q;
    *q = held;
    swaps++;
}

static void bubble(long long *row, long long length) {
    for (; length >= 2; length--)
        for (long long i = 1; i != length; i++)
            if (row[i - 1] > row[i]) swap(row + i - 1, row + i);
}

static void hand(void) {
    long long cards[12];
    for (int i = 0; i < 12; i++) {
        seed = (seed * 75 + 74) % 65537;
        cards[i] = seed % 52;
    }
    bubble(cards, 12);
    tally[cards[5] % 8]++;
}

int main(void) {
    for (int round = 0; round < 150000; round++) hand();
    printf("%lld\n", swaps + tally[0] * tally[7]);
}

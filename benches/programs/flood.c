#include <stdio.h>

static long long map[10000];

static long long fill(long long x, long long y) {
    if (x < 0 || x >= 100 || y < 0 || y >= 100) return 0;
    if (map[y * 100 + x] != 0) return 0;
    map[y * 100 + x] = 1;
    long long size = 1 + fill(x + 1, y);
    size += fill(x, y + 1);
    size += fill(x - 1, y);
    return size + fill(x, y - 1);
}

int main(void) {
    long long key = 0, total = 0;
    for (int round = 0; round < 200; round++) {
        for (int i = 0; i < 10000; i++) {
            key = (key * 75 + 74) % 65537;
            map[i] = key % 10 < 2;
        }
        for (int i = 0; i < 10000; i++) {
            long long size = fill(i % 100, i / 100);
            total += size * size;
        }
    }
    printf("%lld\n", total);
}

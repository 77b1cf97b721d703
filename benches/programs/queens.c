#include <stdio.h>

#define N 11
static long long columns[N];

static int safe(long long row, long long column) {
    for (long long other = 0; other != row; other++) {
        long long gap = columns[other] - column;
        if (gap == 0 || gap == row - other || gap == other - row) return 0;
    }
    return 1;
}

static long long place(long long row) {
    if (row == N) return 1;
    long long ways = 0;
    for (long long column = 0; column != N; column++)
        if (safe(row, column)) {
            columns[row] = column;
            ways += place(row + 1);
        }
    return ways;
}

int main(void) {
    printf("%lld\n", place(0));
}

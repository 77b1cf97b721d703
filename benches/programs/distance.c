#include <stdio.h>
#include <string.h>

#define WIDTH 201
static long long table[WIDTH][WIDTH];

static long long min(long long a, long long b) {
    return a < b ? a : b;
}

static long long distance(const char *s, const char *t) {
    long long rows = strlen(s), columns = strlen(t);
    for (long long r = 0; r <= rows; r++)
        for (long long c = 0; c <= columns; c++)
            if (r == 0 || c == 0) {
                table[r][c] = r + c;
            } else {
                long long change = table[r - 1][c - 1] + (s[r - 1] != t[c - 1]);
                table[r][c] = min(change, min(table[r - 1][c], table[r][c - 1]) + 1);
            }
    return table[rows][columns];
}

static void spell(char *s, long long key) {
    for (int i = 0; i < 200; i++) {
        key = (key * 75 + 74) % 65537;
        s[i] = 'a' + key % 4;
    }
}

int main(void) {
    static char s[WIDTH], t[WIDTH];
    long long total = 0;
    for (int round = 0; round < 300; round++) {
        spell(s, round);
        spell(t, round + 1000);
        total += distance(s, t);
    }
    printf("%lld\n", total);
}

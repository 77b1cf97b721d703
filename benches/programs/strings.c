#include <stdio.h>

static long long scan(const char *text) {
    long long inside = 0, words = 0, hash = 0;
    for (char c; (c = *text) != 0; text++) {
        if (c >= 'a' && c <= 'z') {
            hash = (hash * 31 + c) % 1000003;
            if (!inside) words++;
            inside = 1;
        } else {
            inside = 0;
        }
    }
    return hash + words;
}

int main(void) {
    static char text[40000];
    long long total = 0;
    for (int round = 0; round < 200; round++) {
        char *end = text;
        for (int i = 0; i < 1000; i++)
            end += sprintf(end, "%d green bottles on the wall, ", i * round);
        total += scan(text) + (end - text);
    }
    printf("%lld\n", total);
}

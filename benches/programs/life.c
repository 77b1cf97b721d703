#include <stdio.h>
#include <stdlib.h>

long long size = 60, *board, *next, alive;

static long long cell(long long r, long long c) {
    return board[(r + size) % size * size + (c + size) % size];
}

static void step(void) {
    for (long long row = 0; row < size; row++)
        for (long long column = 0; column < size; column++) {
            long long count = cell(row - 1, column - 1) + cell(row - 1, column) +
                              cell(row - 1, column + 1) + cell(row, column - 1) +
                              cell(row, column + 1) + cell(row + 1, column - 1) +
                              cell(row + 1, column) + cell(row + 1, column + 1);
            int lives = count == 3 || (count == 2 && cell(row, column));
            next[row * size + column] = lives;
            alive += lives;
        }
    long long *old = board;
    board = next;
    next = old;
}

int main(void) {
    board = calloc(size * size, sizeof *board);
    next = calloc(size * size, sizeof *next);
    for (long long i = 0; i < size * size; i++) board[i] = i * i % 101 < 35;
    for (int turn = 0; turn < 200; turn++) step();
    printf("%lld\n", alive);
}

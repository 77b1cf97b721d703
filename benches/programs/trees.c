#include <stdio.h>
#include <stdlib.h>

struct node {
    struct node *left, *right;
};

static struct node *grow(int depth) {
    struct node *node = calloc(1, sizeof *node);
    if (depth > 0) {
        node->left = grow(depth - 1);
        node->right = grow(depth - 1);
    }
    return node;
}

static long long fell(struct node *node) {
    long long count = node->left ? 1 + fell(node->left) + fell(node->right) : 1;
    free(node);
    return count;
}

int main(void) {
    long long total = 0;
    for (int round = 0; round < 200; round++) total += fell(grow(12));
    printf("%lld\n", total);
}

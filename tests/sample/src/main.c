#include "util.h"

int main(void) { return answer(); }

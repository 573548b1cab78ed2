#include "util.h"

int answer(void) { return 0; }

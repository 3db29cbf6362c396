/* Oniguruma's matcher, made to give up once it has taken so many jumps. */
#include <regint.h>

int matcher_steps_left;

#undef CHECK_INTERRUPT_IN_MATCH_AT
#define CHECK_INTERRUPT_IN_MATCH_AT \
  if (--matcher_steps_left < 0) goto finish

#include <regexec.c>

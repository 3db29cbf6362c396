/* Duktape's configuration for fuzzing: a step cap, shallow stacks, and no clock or time zone. */
#pragma once

#ifdef __cplusplus
extern "C"
#endif
    int
    out_of_steps(void* checks_left);

#define DUK_USE_INTERRUPT_COUNTER
#define DUK_USE_EXEC_TIMEOUT_CHECK(user) out_of_steps(user)

#undef DUK_USE_CALLSTACK_LIMIT
#define DUK_USE_CALLSTACK_LIMIT 100
#undef DUK_USE_NATIVE_CALL_RECLIMIT
#define DUK_USE_NATIVE_CALL_RECLIMIT 50

/* Duktape 1 has `print` and `alert`. */
#undef DUK_USE_BROWSER_LIKE
#undef DUK_USE_FILE_IO

#define DUK_USE_DATE_GET_NOW(context) 1.5e12
#define DUK_USE_DATE_GET_LOCAL_TZOFFSET(time) 3600
#define DUK_USE_GET_MONOTONIC_TIME(context) 1.0
#define DUK_USE_GET_RANDOM_DOUBLE(user) 0.25

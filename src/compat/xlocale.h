/* For a server that was built against a C library older than glibc 2.26, which dropped this header. */
#pragma once

#include <locale.h>

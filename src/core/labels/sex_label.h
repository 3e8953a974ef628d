/* Reading a sex as statistical offices write it. */
#pragma once

#include "core/base/runtime.h"

typedef enum Sex
{
	SEX_BOTH,
	SEX_MALE,
	SEX_FEMALE,
	SEX_UNKNOWN,   /* the label says that it was not recorded */
	SEX_UNREADABLE /* as are codes such as 1, H and V, which differ between offices */
} Sex;

Sex read_sex_label(const char *label);
/* Both, male or female; NULL is both, and any other label an error. */
Sex parse_sex(const char *label);
/* "male", "female" or NULL. */
const char *sex_name(Sex sex);

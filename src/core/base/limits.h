/*
 * The sizes past which input is refused, where several subjects share them. One that concerns a single
 * method stands beside that method. doc/limits.md states them all.
 */
#pragma once

#define MAX_AGE 130
#define MAX_AMOUNT 1e15
#define MAX_YEAR 9999
#define MAX_BANDS 1000
#define MAX_PERIODS 1000
#define MAX_GROUPS 100000
#define MAX_CELLS 2000000
#define MAX_LABEL_BYTES 1000
#define MAX_ALL_LABEL_BYTES 100000000
/* A status, or a name that is joined from several labels, in a stored value. */
#define MAX_STORED_TEXT_BYTES 100000
#define MAX_OPTION_BYTES 4000
#define MAX_JSON_BYTES 20000000
/* An array as it lies in memory. MAX_WORKING_NUMBERS numbers fit within it. */
#define MAX_ARRAY_BYTES 256000000
#define MAX_SIMULATIONS 100000
#define MAX_DECOMPOSED_CELLS 10000
#define MAX_TERMS_BYTES 4000
#define MAX_VARIABLES 32
#define MAX_TERMS 128
#define MAX_COEFFICIENTS 3000
#define MAX_PATTERNS 1000000
#define MAX_JOINT_GROUPS 10000
#define MAX_PERSON_ROWS 100000
#define MAX_HISTORIES 1000
#define MAX_HORIZON 200
#define MAX_ROWS 5000000
#define MAX_FILE_BYTES 64000000
#define MAX_FILE_LINES 2000000
#define MAX_FILE_CELLS 20000000
#define MAX_FILE_COLUMNS 10000
#define MAX_FILE_LABELS 50
#define MAX_FILE_BLOCKS 1000
#define MAX_SHEETS 1000
#define MAX_ARCHIVE_MEMBERS 5000
#define MAX_MEANINGS 200
/* Each row of the result repeats its labels and flags. */
#define MAX_FILE_RESULT_BYTES 2000000000
/* Numbers in one working array, such as simulations times outputs. */
#define MAX_WORKING_NUMBERS 25000000

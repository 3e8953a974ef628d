/* Calls the function with the given OID through libpq's fast path, on one text and three NULLs. */
#include <libpq-fe.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int
main(int argc, char **argv)
{
	static int result[1 << 14];
	int length = 0;

	if (argc != 3)
		return 2;

	PGconn *connection = PQconnectdb("");
	PQArgBlock arguments[] = {
	    {.len = (int) strlen(argv[2]), .u.ptr = (int *) argv[2]}, {.len = -1}, {.len = -1}, {.len = -1}};
	PGresult *answer = PQfn(connection, (int) strtol(argv[1], NULL, 10), result, &length, 0, arguments, 4);

	if (PQresultStatus(answer) != PGRES_COMMAND_OK)
	{
		printf("%s", PQerrorMessage(connection));
		return 1;
	}
	return fwrite(result, 1, length, stdout) == (size_t) length ? 0 : 1;
}

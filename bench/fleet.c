/* The yardstick for the fleet simulator: the same fleet in a plain loop over libm, on one thread.
   Usage: fleet SCALE SHAPE PERFECT_SHARE IMPERFECT_SHARE REPAIR_LEVEL RUNS PERIODS SOLD...
   It follows Kijima's first rule, counts failures by period, and prints their total. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint64_t state = 1;

static double uniform(void)
{
    uint64_t bits = state += 0x9E3779B97F4A7C15u;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9u;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBu;
    return (((bits ^ (bits >> 31)) >> 12) + 0.5) * 0x1p-52;
}

int main(int count, char **arguments)
{
    if (count < 9) {
        fputs("usage: fleet SCALE SHAPE PERFECT_SHARE IMPERFECT_SHARE REPAIR_LEVEL RUNS PERIODS SOLD...\n", stderr);
        return 2;
    }

    double scale = atof(arguments[1]), shape = atof(arguments[2]);
    double perfect = atof(arguments[3]), imperfect = atof(arguments[4]), level = atof(arguments[5]);
    long runs = atol(arguments[6]), periods = atol(arguments[7]), total = 0;
    long *failures = calloc(periods, sizeof *failures);
    for (long run = 0; run < runs; run++) {
        for (int cohort = 0; cohort + 8 < count; cohort++) {
            for (long left = atol(arguments[cohort + 8]); left > 0; left--) {
                double age = 0, virtual_age = 0;
                for (;;) {
                    double gap = scale * pow(pow(virtual_age / scale, shape) - log(uniform()), 1 / shape) - virtual_age;
                    if ((age += gap) >= periods - cohort)
                        break;
                    failures[cohort + (long)age]++;
                    double kind = uniform();
                    virtual_age = kind < perfect ? 0 : virtual_age + (kind < perfect + imperfect ? level * gap : gap);
                }
            }
        }
    }

    for (long period = 0; period < periods; period++)
        total += failures[period];
    printf("%ld\n", total);
    free(failures);
    return 0;
}

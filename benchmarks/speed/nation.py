"""Time, peak memory and disk of the weekday chain, from a million persons to a hundred million

    python benchmarks/speed/nation.py [--households N]

It also times the whole table of elasticities on the smallest population. The largest needs about 30 GB in the
temporary folder.
"""

import argparse
import shutil
import tempfile
from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq
from speed_support import table_head, table_row
from whole_commands import made_up_population, run_command, watch_command, weekday_run

HOUSEHOLDS = 44_500_000  # who hold about a hundred million persons


def rows_in(files: list[Path]) -> int:
    return sum(pq.read_metadata(file).num_rows for file in files)


def measure(folder: Path, most_households: int = HOUSEHOLDS) -> None:
    run, output, options = weekday_run(folder), folder / "out", ["--draws", 1, "--workers", 2]
    run_command("run", run, "--data", made_up_population(folder, 1000), "-o", folder / "compiling", *options)
    print("The base and one scenario, one draw, records written, two workers\n")
    table_head("persons", "seconds", "seconds a million", "peak MiB", "peak disk, GB", "records")
    sizes = []
    for households in (most_households // 100, most_households // 10, most_households):
        data = made_up_population(folder, households)
        persons = rows_in([data / "persons.parquet"])
        cost = watch_command("run", run, "--data", data, "-o", output, *options, disk=folder)
        if rows_in(list(output.glob("records/persons/*/*.parquet"))) != 2 * persons:
            raise RuntimeError("the run did not write each person once in each scenario")
        table_row(
            f"{persons:,}",
            f"{cost.seconds:.0f}",
            f"{cost.seconds / persons * 1e6:.1f}",
            f"{cost.peak_mib:.0f}",
            f"{cost.peak_disk_gb:.1f}",
            f"{rows_in(list(output.glob('records/*/*/*.parquet'))):,}",
        )
        shutil.rmtree(output)
        sizes.append((data, persons))
    data, persons = sizes[0]
    cost = watch_command("elasticities", "us_weekday", "--data", data, "-o", output, *options, disk=folder)
    variables = pd.read_csv(output / "elasticities.csv")["variable"].nunique()
    print(
        f"\nThe elasticities of {variables} variables on {persons:,} persons, in one draw: "
        f"{cost.seconds:.0f} s and {cost.peak_mib:.0f} MiB"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--households", type=int, default=HOUSEHOLDS, help="of the largest population")
    with tempfile.TemporaryDirectory(prefix="abm-benchmark-") as scratch:
        measure(Path(scratch), parser.parse_args().households)

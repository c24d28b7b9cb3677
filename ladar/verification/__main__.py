"""Store the verification of every shipped map: `python -m ladar.verification`.

It needs the record in LADAR_DATA.
"""

from dataclasses import replace

from ladar.files import replacing
from ladar.forecast.storm_maps.map_set import MapSet
from ladar.storms.loading import find_data, load_record
from ladar.verification import rivals
from ladar.verification.stored import stored_path
from ladar.verification.verifying import TEST_SEASONS, verify


def main() -> None:
    record, maps = load_record(find_data(None)), MapSet.open()
    for lead, outcome in dict.fromkeys((each.lead, each.outcome) for each in maps):
        report = verify(
            record,
            maps,
            lead=lead,
            outcome=outcome,
            basin="AL",
            seasons=TEST_SEASONS,
            compare=rivals.stored_with(lead, outcome),
        )
        versions = [m.version for m in maps if (m.lead, m.outcome) == (lead, outcome)]
        with replacing(stored_path(lead, outcome.name)) as scratch:
            stored = replace(report, quoted_by=tuple(versions[1:]))
            scratch.write_text(stored.to_json(), encoding="utf-8")
        print(report.verdict(), flush=True)


if __name__ == "__main__":
    main()

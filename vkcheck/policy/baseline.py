"""A file of known findings, by fingerprints that hold no call index, handle, address or message."""

import json
import re
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from vkcheck.policy.globs import relative
from vkcheck.policy.ids import UnknownRule, resolve
from vkcheck.policy.runs import is_run, names_of
from vkcheck.readers.streams import decode, open_input
from vkcheck.results import CaptureResult, Finding, InputError, Unusable
from vkcheck.vulkan import registry

FORMAT_KEY, FORMAT_VERSION = "vkcheck-baseline", 1


class Fingerprint(NamedTuple):
    file: str
    vuid: str
    command: str
    member: str
    objects: str


def fingerprint(file: str, finding: Finding) -> Fingerprint:
    member = re.sub(r"\[\d+\]", "", finding.member)
    return Fingerprint(file, finding.vuid, registry.canonical(finding.command), member, finding.identity)


def _current_ids(vuid: str) -> list[str]:
    try:
        return sorted(resolve(vuid).vuids) or [vuid]
    except UnknownRule:
        return [vuid]  # from a later vkcheck


class Baseline:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.counts: Counter[Fingerprint] = Counter()

    @classmethod
    def read(cls, path: Path) -> "Baseline":
        baseline, line = cls(path), None
        try:
            with open_input(str(path)) as source:
                document = json.loads(decode(source.stream.read()))
            if document[FORMAT_KEY] == FORMAT_VERSION:
                for entry in document["findings"]:
                    known = Fingerprint(*(str(entry[field]) for field in Fingerprint._fields))
                    for vuid in _current_ids(known.vuid):
                        baseline.counts[known._replace(vuid=vuid, command=registry.canonical(known.command))] += int(
                            entry["count"]
                        )
                return baseline
            cause = f"has format version {document[FORMAT_KEY]}, and this vkcheck reads {FORMAT_VERSION}"
        except OSError as error:
            cause = f"cannot be read: {error.strerror or error}; `vkcheck check --write-baseline FILE` makes one"
        except json.JSONDecodeError as error:
            cause, line = f"is invalid JSON: {error.msg}", error.lineno
        except (KeyError, TypeError, ValueError, OverflowError, RecursionError):
            cause = "is not as --write-baseline writes it"
        raise Unusable(InputError(str(path), f"the baseline {cause}", line))

    def _name(self, result: CaptureResult) -> str:
        return relative(names_of(result)[0], self.path.absolute().parent)

    def new_findings(self, result: CaptureResult) -> list[Finding]:
        """Those beyond the count that is known for each fingerprint."""
        file, seen, new = self._name(result), Counter[Fingerprint](), []
        for finding in result.findings:
            key = fingerprint(file, finding)
            seen[key] += 1
            if seen[key] > self.counts[key]:
                new.append(finding)
        return new

    def updated(self, results: list[CaptureResult], is_selected: Callable[[str, str], bool]) -> str:
        """The new text. It keeps the entries of unselected rules, of other runs, and of other files that exist."""
        files, folder = {self._name(result): names_of(result)[0] for result in results}, self.path.absolute().parent

        def is_kept(key: Fingerprint) -> bool:
            if key.file in files:
                return not is_selected(files[key.file], key.vuid)
            return is_run(key.file) or (folder / key.file).exists()

        counts = Counter({key: count for key, count in self.counts.items() if is_kept(key)})
        for result in results:
            name = self._name(result)
            counts.update(fingerprint(name, finding) for finding in result.findings)
        entries = [{**key._asdict(), "count": count} for key, count in sorted(counts.items())]
        return json.dumps({FORMAT_KEY: FORMAT_VERSION, "findings": entries}, indent=2) + "\n"

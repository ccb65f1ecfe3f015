"""One run of the binary on files that another tool wrote."""

from dataclasses import dataclass, field


@dataclass
class Case:
    """`expect` maps dotted paths into the JSON report to their values."""

    name: str
    arguments: list[str]
    expect: dict[str, object] = field(default_factory=dict)
    says: str = ""
    exit_code: int = 0

"""Files that try the reader: every small change to one file, and the corners of the format."""

from collections.abc import Iterator

PATHS = (
    '{"format":"noncrossing-certificate","version":1,"kind":"paths",'
    '"terminals":[{"color":"\\u00e9\\ud83c\\udf33\\/\\n","weight":2,'
    '"points":[[0,"1/2"],[-4,3.5e0]]}],'
    '"curves":[{"color":"é🌳/\\u000A","points":[["-0",0.50],["-.4E+1","7/2"]]}],'
    '"claims":{"length_at_most":"10"},"meta":{"a":[null,true,false,{}]}}'
)

NUMBERS = (
    *("10.", "+10", "010", "1.e1", ".1e2", "1000e-2", "1E+01", "20/2", "+30/03", "-10", "-20/2"),
    *("9." + "9" * 70, "10." + "0" * 70 + "1", "1e5000", "1e5001", "1e-5000", "1e999999999"),
    *("1" * 10_000, "1" * 10_001, "1" * 9_999 + ".11", "100/" + "0" * 10_000 + "1"),
    *("", ".", "e1", "1e", "1e+", "10/0", "/2", "20/", "20/-2", "20/2e0", "20.0/2", "1/2/3"),
    *(" 10", "10 ", "1_0", "1,0", "0x10", "--10", "NaN", "inf", "１０", "1\\u0030"),
)


def with_claims(claims: str) -> bytes:
    return PATHS.replace('"length_at_most":"10"', claims).encode()


def texts() -> Iterator[bytes]:
    """Files on which the two checkers must agree."""
    whole = PATHS.encode()
    for at in range(len(whole)):
        yield whole[:at]
        yield whole[:at] + whole[at + 1 :]
        for byte in b' ,"0':
            yield whole[:at] + bytes([byte]) + whole[at:]
        for byte in b"\0\xff\\]e-9":
            yield whole[:at] + bytes([byte]) + whole[at + 1 :]
    for number in NUMBERS:
        yield with_claims(f'"length_at_most":"{number}"')
        yield with_claims(f'"length_at_most":{number}')
    for old, new in (
        ('{"format"', '\ufeff\r\n\t{"format"'),
        ('"version":1', '"version":"2/2"'),
        ('"kind"', '"k\\u0069nd":"paths","kind"'),
        ('"weight":2', '"weight":2,"weight":2'),
        ('"weight":2', '"weight":"4/2"'),
        ('"weight":2', '"weight":null'),
        ('"weight":2', '"weight":1e300'),
        ('"weight":2', '"weight":2e300'),
        ('"claims":{"length_at_most":"10"},', ""),
        ('"a":', '"a":1,"a":'),
        ('"meta"', '"meta":{},"meta"'),
        ('"1/2"]', '"1/2"]' + ',["0e5000",0.5]' * 400),
        ('"1/2"]', '"1/2"]' + ',["0e5000",0.5]' * 401),
        ('"10"', "[" * 100_000),
    ):
        yield PATHS.replace(old, new).encode()


BOUND = '"optimum_at_least":"10","optimum_proof":'

# Claims, and what is left unchecked of them; `None` if the file must be refused.
CLAIMS: dict[str, list[str] | None] = {
    BOUND + '"straight-lines"': [],
    BOUND + '"another-form"': ["optimum_at_least"],
    BOUND + '{"another-form":{"with":[1,"2"]}}': ["optimum_at_least"],
    BOUND + '{"another-form":{"with":[null]}}': None,
    BOUND + '{"another-form":[{"a":1,"a":1}]}': None,
    BOUND.replace("10", "10." + "0" * 40 + "1") + '"straight-lines"': ["optimum_at_least"],
    '"optimum_at_least":"10"': None,
    '"optimum_proof":"straight-lines"': None,
    '"clearance_at_least":"1/2"': ["clearance_at_least"],
    '"clearance_at_least":"wide"': None,
    '"r_simple":{"r":1},"clearance_at_least":1': ["r_simple", "clearance_at_least"],
    '"r_simple":{"r":1,"r":1}': None,
    '"r_simple":1': None,
    '"clearance_at_most":1': None,
}

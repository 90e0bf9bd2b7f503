"""docs/findings.md has each code of the source once, and no other."""

import ast
import re
from collections import Counter

from tests.docs.pages import ROOT, prose

PACKAGES = (
    "accounts",
    "devices",
    "facilities",
    "flm_export",
    "flmcore",
    "flmhub",
    "feeds",
    "kdms",
    "plumbing",
)
CODE = re.compile(r"[a-z]+(-[a-z0-9]+)+")


def nodes_of(*paths):
    return [node for path in paths for node in ast.walk(ast.parse(path.read_bytes()))]


def names_in(*trees):
    nodes = (node for tree in trees for node in ast.walk(tree))
    return {getattr(node, "id", None) or getattr(node, "attr", None) for node in nodes}


def takes_a_code(node):
    if isinstance(node, ast.FunctionDef):
        return any(argument.arg == "code" for argument in node.args.args)
    if isinstance(node, ast.ClassDef):
        fields = (each.target for each in node.body if isinstance(each, ast.AnnAssign))
        return "code" in names_in(*fields) or any(map(takes_a_code, node.body))
    return False


def places_for_a_code(node, takers):
    match node:
        case ast.Call(func, args, keywords) if names_in(func) & takers:
            return [*args, *(keyword.value for keyword in keywords if keyword.arg == "code")]
        case ast.keyword("error_code", value):
            return [value]
        case ast.FunctionDef(args=args) if takes_a_code(node):
            return args.defaults
        case ast.Assign(targets, value) if names_in(*targets) & {"code", "BLOCKED"}:
            return ast.walk(value)
        case ast.AnnAssign(ast.Name("code"), _, value):
            return [value]
        case ast.Return(ast.Tuple([code, _message])):
            return [code]
    return []


def codes_in(nodes, takers):
    places = (place for node in nodes for place in places_for_a_code(node, takers))
    return {
        each.value for each in places if isinstance(each, ast.Constant) and CODE.fullmatch(str(each.value))
    }


def codes_of_the_source():
    nodes = nodes_of(*(path for package in PACKAGES for path in (ROOT / package).rglob("*.py")))
    takers = {node.name for node in nodes if takes_a_code(node)} | {"finding"}
    # A poll gives the network guard's refusals under its own prefix.
    guard = codes_in(nodes_of(ROOT / "flmcore/networks.py"), takers)
    return codes_in(nodes, takers) | {f"omb-{code}" for code in guard}


def test_the_page_and_the_source_have_the_same_codes():
    first_cells = re.findall(r"^\| (`.*?) \|", prose(ROOT / "docs/findings.md"), re.MULTILINE)
    documented = Counter(re.findall(r"`(.*?)`", " ".join(first_cells)))
    assert documented == Counter(codes_of_the_source())

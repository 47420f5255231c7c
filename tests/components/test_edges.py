"""Networks as people paste them. Each is read rightly, or refused with the true reason."""

import io
import subprocess
import sys
import time
from contextlib import suppress

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fixation_lab.components.lessons.decoding import decode
from fixation_lab.components.settings.edges import LONGEST_TEXT, read_edges, readings, write_edges
from fixation_lab.model import SettingError
from fixation_lab.model.networks.network import Network

PATH = "0-1_1-2_2-3"
WEIGHTED = "0-1_1-2:2.5"
NAMED = "Anna Maria~Bob~Cy~0-1_1-2:2.5"
ABC = "a~b~c~0-1_1-2"
ABCD = "a~b~c~d~0-1_1-2_2-3"
BLOCK = "0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0"
GRAPHML = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{}</graphml>'
READ = [
    (PATH, PATH),
    ("2-3 0-1+1-2", PATH),
    ("0–1, 1 – 2; 2--3", PATH),
    ("0-1\n1-2\n2-3\n", PATH),
    ("0-1:1e-05_1-2:1e+03 2-3:1e 02", "0-1:1e-5_1-2:1000_2-3:100"),
    ("0-1, 1-2:2,5", WEIGHTED),
    ("0-1 1\n1-2 2.5", WEIGHTED),
    ("a-b_b-c", ABC),
    ("a - b\nb - c", ABC),
    ("Anna Maria-Bob, Bob-Cy: 2.5", NAMED),
    ("Anna Maria~Bob~Cy~0-1 1-2:2.5", NAMED),
    ("#1~graph {~a-b_c~0-1_1-2", "#1~graph {~a-b_c~0-1_1-2"),
    ("3 2\n1 2\n10 3\n4 3\n5 4\n6 5", "1-2_2-3_3-4_3-10_4-5_5-6"),
    ("01 1\n1 2", "01~1~2~0-1_1-2"),
    ("\ufeff0\t1\r\n\r\n1 \t2\r\n2\u00a03 # last\r\n", PATH),
    ("0 1; 1 2; 2 3", PATH),
    ("0,1 1,2 2,3", PATH),
    ("0 1, 1 2, 2 3", PATH),
    ("0 1 1\n1 2 2,5", WEIGHTED),
    ("0 1 1,5\n1 2 2,5", "0-1:1.5_1-2:2.5"),
    ("0 1 1e-05\n1 2 1e-05", "0-1:1e-5_1-2:1e-5"),
    ("sep=;\n;0;1;1;\n;1;2;2,5;\n;;;;", WEIGHTED),
    ("0.0,1.0,1.0\n1.0,2.0,2.5", WEIGHTED),
    ("Our class\n\n0,1,1\n1,2,2.5", WEIGHTED),
    ("Von Nach\n0 1\n1 2\n2 3", PATH),
    ("V1,V2\n0,1\n1,2\n2,3", PATH),
    ("   source  target  weight\n0  0  1  1.0\n1  1  2  2.5", WEIGHTED),
    ("| from | to |\n|---|---|\n| a | b |\n| b | c |", ABC),
    ("Our class\nWeight;Source;Target\n1;Anna Maria;Bob\n2,5;Bob;Cy", NAMED),
    ('"Anna Maria" Bob\nBob Cy 2.5', NAMED),
    ('"Lee, A",b\nb,"#c"', "Lee, A~b~#c~0-1_1-2"),
    ("Jean-Luc Bob\nBob Mary-Jo", "Jean-Luc~Bob~Mary-Jo~0-1_1-2"),
    ("u v\nv w", "u~v~w~0-1_1-2"),
    ("Source,Target,Type,Id,Weight\n0,1,Undirected,0,1\n1,2,Undirected,1,2.5", WEIGHTED),
    ("4\n0 1\n1 2\n2 3", PATH),
    ("3 2\n0 1 1\n1 2 2.5", WEIGHTED),
    ("%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2", "1-2_2-3"),
    ("edges = [(0, 1),\n (1, 2), (2, 3)]", PATH),
    ("[('Anna Maria', 'Bob', {}), ('Bob', 'Cy', {'weight': np.float64(2.5)})]", NAMED),
    ("G.add_edges_from([(0, 1), (1, 2), (2, 3)])", PATH),
    ("0 1\n2 0", "0-1_0-2"),
    ("3 1\n1 2\n2 3", "1-2_1-3_2-3"),
    ("2 1\n2 3", "1-2_2-3"),
    ("[[False, True], [True, False]]", "0-1"),
    ("''\n0 1\n1 2\n2 3", PATH),
    ("0 1\n1 0", "0-1"),
    ("0 1 1\n1 2 1\n2 0 1", "0-1_0-2_1-2"),
    ("0 1 0\n1 0 2.5\n0 2.5 0", WEIGHTED),
    (f"4\n{BLOCK}", PATH),
    (f"V1 V2 V3 V4\n{BLOCK}", "V1~V2~V3~V4~0-1_1-2_2-3"),
    (f"Our class\na b c d\n{BLOCK}", ABCD),
    ("A = [0 1 0; 1 0 2.5\n 0 2.5 0];", WEIGHTED),
    ("{{0, 1, 0}, {1, 0, 5/2}, {0, 5/2, 0}}", WEIGHTED),
    ("     [,1] [,2] [,3]\n[1,] 0 1 0\n[2,] 1 0 2.5\n[3,] 0 2.5 0", WEIGHTED),
    (",C,A,B\na,0,0,1\nb,1,1,0\nc,0,0,1", ABC),
    ("\ta\tb\tc\na\t\t1\t\nb\t1\t\t1\nc\t\t1\t", ABC),
    ("\ta\tb\tc\td\na\t\t1\nb\t1\t\t1\nc\t\t1\t\t1\nd\t\t\t1", ABCD),
    ("a 0 1 0\nb 1 0 1\nc 0 1 0", ABC),
    ("A_", "0-1"),
    ("Bw", "0-1_0-2_1-2"),
    ("C~", "0-1_0-2_0-3_1-2_1-3_2-3"),
    ("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 1e-05 ] ]", "1-2:1e-5"),
    ('*Vertices 3\n1 "Anna Maria"\n2 Bob\n3 Cy\n*Arcs\n*Edges\n1 2\n2 3 2.5', NAMED),
    ("*Vertices 3\n*Edgeslist\n2 1 3", "1-2_2-3"),
    ("// ours\nstrict graph G {\n rankdir=LR; node [shape=box]\n a--b -- c /* -> */ }", ABC),
    ("graph { 0--1--2--3 }", PATH),
    ('graph { "Anna Maria" -- Bob; edge [weight="2.5"]; Bob -- Cy [color=red] }', NAMED),
]


@pytest.mark.parametrize(("text", "link"), READ)
def test_reads(text, link):
    assert write_edges(read_edges(text).network) == link


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("source,target\n0,1\n1,2", "header"),
        ("3\n0 1\n1 2", "size"),
        ("5 2\n1 2\n2 3", "not for the size"),
        ("0 1\n1 0\n1 2\n2 1", "both ways"),
        ("0 1 1\n1 2 1\n2 3 1\n3 0 0", "weight 0"),
        ("0 1 2\n1 2", "no weight"),
        ("from,to,weight,year\n0,1,1,1999\n1,2,1,2001", "“year”"),
        ("0 1 {'color': 'red'}\n1 2 {}", "“color”"),
        ("# ours\n0 1", "“# ours”"),
        ("Our class\n0 1\n1 2", "“Our class”"),
        ("a Bob\na BOB", "two nodes"),
        ("a Bob\na Ｂｏｂ", "two nodes"),
    ],
)
def test_says_what_it_assumed(text, words):
    assert words in " ".join(read_edges(text).notes)


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("0 2\n2 0", ["0-1:2", "0-2"]),
        ("0 1 1\n1 0 1\n1 1 0", ["0-1_0-2_1-2", "0-1"]),
        ("4 3\n0 1\n1 2\n2 3", [PATH, f"{PATH}_3-4"]),
        ("from,to,year\n0,1,1999\n1,2,2001", ["0-1:1999_1-2:2001", "0-1_1-2"]),
        ("Wer,Wen,Oft\na,b,2\nb,c,3", ["a~b~c~0-1:2_1-2:3", ABC]),
        ("a-b b-c\nb-c c-d", [ABCD, "a-b~b-c~c-d~0-1_1-2"]),
    ],
)
def test_offers_each_reading_and_guesses_at_none(text, links):
    found = readings(text)
    assert [write_edges(each.network) for each in found] == links
    assert len({each.kind for each in found}) == len(found)
    with pytest.raises(SettingError) as error:
        read_edges(text)
    for each, link in zip(found, links, strict=True):
        assert f"{each.kind} (write {link})" in str(error.value)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (" \n", "empty"),
        ("0-1_1-2_7", "disconnected.*node 7"),
        ("0-1 1-2 7", "disconnected.*node 7"),
        ("a~b~c~0-1_2", "disconnected.*“c”"),
        ("0-1 2", "disconnected.*node 2"),
        ("source,target", "no edges"),
        ("a~b~0 1", "disconnected"),
        ("a~b~c~0-1", "disconnected"),
        ("a~b~0-1_1-2", "count from 0 to 1"),
        ("a~a~0-1", "2 nodes have the name"),
        ("5\n0 1\n1 2", "line 1.*disconnected"),
        ("0 1\n1 2\n7", "line 3.*disconnected"),
        ("0 1 0\n1 0 0\n0 0 0", "disconnected"),
        ("*Vertices 3\n*Edges\n1 2", "disconnected"),
        ("graph { a -- b; c }", "disconnected"),
        ("0 1\n1 1\n1 2", "loop"),
        ("0 1 -1\n1 2 -1", "negative"),
        ("0 1 2\n1 2 n/a", "line 2.*“n/a” is not a number"),
        ("a;b;2,5\nb;c;1.200", "line 2.*write 1200 or 1.2"),
        ("a;b;1,200", "write 1200 or 1.2"),
        ('"a\nb",c\nc,d', "line 1.*quotation mark"),
        ("0 1 1 2 2 3", "6 cells"),
        ("0: 1 2\n1: 0 2\n2: 0 1", "list of neighbours"),
        (BLOCK[:-2], "line 4.*3 cells"),
        (f"a {'b' * 25}", "longer than 24"),
        ("a~b c\nc d", "~"),
        ("[(0, 1), (1, 2)", "not closed"),
        ("[((0, 0), (0, 1))]", "brackets"),
        ("np.array([[0, 1], [1, 0]]) * 2", "follows the last row"),
        ("a -> b", "directed"),
        ("digraph { a -> b }", "directed"),
        ("graph {\na -- b\nb -> c }", "line 3.*directed"),
        ("*Vertices 2\n*Arcs\n1 2", "directed"),
        ("Source,Target,Type\na,b,Directed", "line 2.*directed"),
        ("0 1 0\n0 0 1\n1 0 0", "directed"),
        ("nx.DiGraph([(0, 1)])", "directed"),
        ("\n".join(nx.generate_gml(nx.DiGraph([(0, 1)]))), "directed"),
        ("\n".join(nx.generate_graphml(nx.DiGraph([(0, 1)]))), "directed"),
        ("graph { a -- {b c} }", "plain DOT"),
        ("graph { a -- b; subgraph s { b -- c } }", "plain DOT"),
        ("*Vertices 2\n*Edges\n1 2\n*Matrix", "line 4.*not understood"),
        ("*Vertices 2\n*Edges\n1 3", "line 3"),
        ("graph [ node [ id 1 ]", "GML is damaged"),
        (GRAPHML.format("<graph></graph><graph></graph>"), "exactly one graph"),
    ],
)
def test_refuses_with_the_cause(text, words):
    with pytest.raises(SettingError, match=words) as error:
        readings(text)
    assert error.value.setting == "edges"


def saved(write, data, **options):
    file = io.BytesIO()
    write(data, file, **options)
    return file.getvalue().decode()


def saved_array(array, file):
    np.savetxt(file, array)


def weights(network):
    nodes = network.nodes
    return {frozenset((nodes[one], nodes[other])): weight for one, other, weight in network.edges}


WRITERS = {
    "edgelist": lambda graph: saved(nx.write_edgelist, graph, delimiter="\t"),
    "weighted": lambda graph: saved(nx.write_weighted_edgelist, graph, delimiter=","),
    "tuples": lambda graph: repr(graph.edges(data=True)),
    "frame": lambda graph: nx.to_pandas_edgelist(graph).to_csv(),
    "matrix": lambda graph: nx.to_pandas_adjacency(graph).to_csv(),
    "german": lambda graph: nx.to_pandas_adjacency(graph).to_csv(sep=";", decimal=","),
    "columns": lambda graph: nx.to_pandas_adjacency(graph).to_csv(index=False),
    "gml": lambda graph: saved(nx.write_gml, graph),
    "graphml": lambda graph: saved(nx.write_graphml_xml, graph),
    "pajek": lambda graph: saved(nx.write_pajek, graph),
}
NUMBERED_WRITERS = {
    "spaces": lambda graph: saved(nx.write_edgelist, graph),
    "printed": lambda graph: nx.to_pandas_adjacency(graph).to_string(),
    "repr": lambda graph: repr(nx.to_numpy_array(graph)),
    "str": lambda graph: str(nx.to_numpy_array(graph)),
    "savetxt": lambda graph: saved(saved_array, nx.to_numpy_array(graph)),
    "savetxt edges": lambda graph: saved(saved_array, list(graph.edges(data="weight"))),
}


@pytest.mark.parametrize(
    ("writer", "name"),
    [(each, int) for each in WRITERS | NUMBERED_WRITERS]
    + [(each, "Zoë {}".format) for each in WRITERS],
)
def test_reads_what_networkx_writes(writer, name):
    graph = nx.relabel_nodes(nx.connected_watts_strogatz_graph(20, 4, 0.3, seed=1), name)
    for at, edge in enumerate(graph.edges):
        graph.edges[edge]["weight"] = (1, 2.5, 1e-5, 1200)[at % 4]
    network = read_edges((WRITERS | NUMBERED_WRITERS)[writer](graph)).network
    assert weights(network) == {frozenset(ends): w for *ends, w in graph.edges(data="weight")}


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@pytest.mark.parametrize("header", [True, False])
@pytest.mark.parametrize("graph", [nx.petersen_graph(), nx.complete_graph(9), nx.path_graph(70)])
def test_reads_graph6(write, header, graph):
    assert read_edges(write(graph, header=header).decode()).network == Network(graph)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_reads_a_saved_file(encoding):
    data = "source;target\r\nRenée;Jürgen\r\n".encode(encoding)
    assert read_edges(decode(data, lambda line, text: None)).network.nodes == ("Renée", "Jürgen")


LIMITS = {
    "text": ("0 1\n" * LONGEST_TEXT, "500,000 characters"),
    "nodes": ("\n".join(f"0 {at}" for at in range(1, 2501)), "2,501 nodes.*2,500"),
    "link": (saved(nx.write_edgelist, nx.complete_graph(80)), "80 nodes and 3,160 edges.*12,000"),
    "graph6": ("~~~~~~~~", "limit is 2,500"),
    "dense graph6": ("~?^?" + "~" * 328_000, "1,984 nodes"),
    "sparse6": (":~~~~~~~~", "limit is 2,500"),
    "pajek": ("*Vertices 999999999", "limit is 2,500"),
    "size": ("999999999\n0 1", "999,999,999 nodes"),
    "brackets": ("[" * 400_000, "brackets"),
    "gml": ("graph [ " + "a [ " * 100_000, "nested"),
    "entities": (
        '<!DOCTYPE g [<!ENTITY a "b">]>' + GRAPHML.format("<graph>&a;</graph>"),
        "entities",
    ),
}


@pytest.mark.parametrize("limit", LIMITS)
def test_refuses_quickly_past_a_limit(limit):
    text, words = LIMITS[limit]
    start = time.process_time()
    with pytest.raises(SettingError, match=words):
        readings(text)
    assert time.process_time() - start < 2


@pytest.mark.parametrize("opening", ["", "graph {", "a b\n"])
@pytest.mark.parametrize("piece", [" ", "\n", "1", "a(", '"', "a-", "1,", "{'a':", "/*", "a~"])
def test_no_run_of_characters_is_slow(opening, piece):
    start = time.process_time()
    with suppress(SettingError):
        readings(opening + piece * (100_000 // len(piece)) + "!")
    assert time.process_time() - start < 2


def test_a_link_does_not_load_networkx():
    code = (
        "import sys; from fixation_lab.components.settings.edges import read_edges; "
        f"read_edges('{PATH}'); read_edges('{NAMED}'); sys.exit('networkx' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


NAMES = st.text("ab1é猫 -_:+,;#%\"'[{<>*&", min_size=1, max_size=8).map(
    lambda name: " ".join(name.split())
)


@st.composite
def networks(draw):
    numbers = st.lists(st.integers(0, 10**9), min_size=2, max_size=8, unique=True).map(sorted)
    names = st.lists(NAMES.filter(bool), min_size=2, max_size=8, unique=True)
    nodes = draw(numbers | names.filter(lambda names: not "".join(names).isdigit()))
    weight = st.just(1) | st.floats(1e-6, 1e6)
    pairs = {(draw(st.integers(0, at - 1)), at) for at in [*range(1, len(nodes))] * 2}
    return Network(
        [(nodes[a], nodes[b], {"weight": draw(weight)}) for a, b in sorted(pairs)], nodes
    )


@given(networks(), st.sampled_from("_ +"))
def test_the_link_form_reads_back(network, separator):
    names, tilde, edges = write_edges(network).rpartition("~")
    assert read_edges(names + tilde + edges.replace("_", separator)).network == network


@st.composite
def damaged(draw):
    text = draw(st.sampled_from([text for text, _ in READ]))
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(text)))
        new = draw(st.text("012a-_~:,;. \t\n\"'[](){}#*e", max_size=3))
        text = text[:at] + new + text[at + draw(st.integers(0, 4)) :]
    return text


@given(damaged() | st.text())
def test_any_text_is_read_or_refused(text):
    found = []
    with suppress(SettingError):
        found = readings(text)
    for each in found:
        assert read_edges(write_edges(each.network)).network == each.network

"""Graphs as NetworkX and pandas write them with their defaults, and what each must be read as."""

import json
import pickle
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
from case import Case

Graph = Any
Writer = Callable[[Graph, Path], object]


def as_json(form: Callable[[Graph], object]) -> Writer:
    return lambda graph, path: path.write_text(json.dumps(form(graph)))


def as_table(method: str, **settings: object) -> Writer:
    return lambda graph, path: getattr(nx.to_pandas_edgelist(graph), method)(path, **settings)


def draw_as_text(graph: Graph, path: Path) -> None:
    path.write_text("\n".join(nx.generate_network_text(graph)))


# The formats that keep the attributes of nodes.
WHOLE: dict[str, Writer] = {
    "graphml": nx.write_graphml,
    "gexf": nx.write_gexf,
    "gml": nx.write_gml,
    "node_link.json": as_json(nx.node_link_data),
    "adjacency.json": as_json(nx.adjacency_data),
    "cytoscape.json": as_json(nx.cytoscape_data),
}
# Those that keep all attributes of edges.
EDGES: dict[str, Writer] = {
    "edgelist": nx.write_edgelist,
    "multiline.txt": nx.write_multiline_adjlist,
    "csv": as_table("to_csv"),
    "bare.csv": as_table("to_csv", index=False),
    "xlsx": as_table("to_excel"),
}
WEIGHTED: dict[str, Writer] = {"weighted.txt": nx.write_weighted_edgelist}
UNWEIGHTED: dict[str, Writer] = {
    "plain.txt": lambda graph, path: nx.write_edgelist(graph, path, data=False),
    "adjacency.txt": nx.write_adjlist,
}
# Those that number the nodes.
NUMBERED: dict[str, Writer] = {"g6": nx.write_graph6, "s6": nx.write_sparse6}
# Those that are not read, with a word of the message.
REFUSED: dict[str, tuple[Writer, str]] = {
    "net": (nx.write_pajek, "Pajek"),
    "tex": (nx.write_latex, "TikZ"),
    "picture.txt": (draw_as_text, "picture"),
    "pickle": (lambda graph, path: path.write_bytes(pickle.dumps(graph)), "pickle"),
    "lists.json": (as_json(nx.to_dict_of_lists), "node_link_data"),
    "dicts.json": (as_json(nx.to_dict_of_dicts), "node_link_data"),
    "table.json": (as_table("to_json"), "to_csv"),
    "matrix.csv": (lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path), "matrix"),
    "matrix.txt": (lambda graph, path: np.savetxt(path, nx.to_numpy_array(graph)), "matrix"),
}


def trees(name: str, length: float, *flags: str) -> Case:
    arguments = ["solve", "trees", name, "--method", "exact", *flags]
    return Case(" ".join([name, *flags]), arguments, {"kind": "graph-trees", "length": length})


def grid() -> Graph:
    """A weighted grid whose nodes are tuples."""
    graph = nx.grid_2d_graph(3, 4)
    for number, edge in enumerate(graph.edges):
        graph.edges[edge]["weight"] = 1 + 7 * number % 5 / 4
    return graph


def path_cases(folder: Path, stem: str, graph: Graph, writers: dict[str, Writer]) -> Iterator[Case]:
    """The tree of two terminals is a shortest path."""
    ends = [next(iter(graph)), list(graph)[-1]]
    colors = f"{stem}.colors.csv"
    pd.DataFrame({"node": ends, "color": "red"}).to_csv(folder / colors)
    for suffix, write in writers.items():
        write(graph, folder / f"{stem}.{suffix}")
        weight = None if suffix in UNWEIGHTED | NUMBERED else "weight"
        length = nx.shortest_path_length(graph, ends[0], ends[1], weight=weight)
        yield trees(f"{stem}.{suffix}", length, "--vertex-colors", colors)


def star(drawn: bool) -> Graph:
    """Leaves of alternating colours, whose trees weigh 6. In another embedding they weigh 4."""
    graph: Graph = nx.PlanarEmbedding()
    graph.set_data({0: [1, 3, 2, 4], 1: [0], 2: [0], 3: [0], 4: [0]})
    if drawn:
        graph = nx.star_graph(4)
        for node, (x, y) in enumerate([(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)]):
            graph.add_node(node, x=x / 3, y=y / 3)
    nx.set_node_attributes(graph, {1: "red", 2: "red", 3: "blue", 4: "blue"}, "color")
    return graph


def embedding_cases(folder: Path) -> Iterator[Case]:
    colors = pd.Series(nx.get_node_attributes(star(drawn=True), "color"))
    colors.to_csv(folder / "star.colors.csv")
    for suffix, write in WHOLE.items():
        for stem, graph in [("drawn", star(drawn=True)), ("embedding", star(drawn=False))]:
            write(graph, folder / f"{stem}.{suffix}")
            yield trees(f"{stem}.{suffix}", 6)
    for suffix, write in EDGES.items():
        write(star(drawn=False), folder / f"embedding.{suffix}")
        case = trees(f"embedding.{suffix}", 6, "--vertex-colors", "star.colors.csv")
        # This writer keeps one half of each edge, which is half of the embedding.
        is_partial = write is nx.write_multiline_adjlist
        yield Case(case.name, case.arguments, says="both", exit_code=2) if is_partial else case


def color_cases(folder: Path) -> Iterator[Case]:
    """Each table makes 2 and 5 the terminals of a path."""
    graph = nx.path_graph(7)
    nx.set_node_attributes(graph, {node: node in (2, 5) for node in graph}, "terminal")
    for suffix, write in WHOLE.items():
        write(graph, folder / f"marked.{suffix}")
        yield trees(f"marked.{suffix}", 3, "--color", "terminal")
    tables: dict[str, Any] = {
        "list": pd.Series([2, 5]),
        "column": pd.DataFrame({"node": [2, 5]}),
        "mapping": pd.Series({2: "red", 5: "red"}),
        "pairs": pd.DataFrame([(2, "red"), (5, "red")]),
        "nodes": pd.DataFrame.from_dict(dict(graph.nodes(data=True)), orient="index"),
    }
    for stem, table in tables.items():
        table.to_csv(folder / f"terminals.{stem}.csv")
        table.to_excel(folder / f"terminals.{stem}.xlsx")
        for suffix in ["csv", "xlsx"]:
            yield trees("marked.graphml", 3, "--vertex-colors", f"terminals.{stem}.{suffix}")


def cases(folder: Path) -> Iterator[Case]:
    numbered = nx.convert_node_labels_to_integers(grid())
    named = nx.relabel_nodes(numbered, lambda node: f"Zürich_{node}")
    parallel: Graph = nx.MultiGraph(numbered)
    parallel.add_edge(0, 1, weight=0.125)
    writers = WHOLE | EDGES | WEIGHTED | UNWEIGHTED
    printed = {"printed.txt": as_table("to_string")}
    yield from path_cases(folder, "numbered", numbered, writers | NUMBERED | printed)
    yield from path_cases(folder, "named", named, writers | printed)
    yield from path_cases(folder, "tuples", grid(), writers)
    yield from path_cases(folder, "directed", numbered.to_directed(), writers)
    yield from path_cases(folder, "parallel", parallel, writers | {"s6": nx.write_sparse6})
    yield from embedding_cases(folder)
    yield from color_cases(folder)

    # These show by themselves that they are graphs, even to a job that also takes points.
    for suffix in [*WHOLE, *EDGES, *NUMBERED, "adjacency.txt"]:
        name = f"numbered.{suffix}"
        yield Case(f"{name} as tours", ["solve", "tours", name], {"kind": "graph-tours"})

    tree = nx.tree_data(nx.bfs_tree(numbered, 0), 0)
    (folder / "tree.json").write_text(json.dumps(tree))
    yield trees("tree.json", len(numbered) - 1)

    for suffix, (write, word) in REFUSED.items():
        name = f"refused.{suffix}"
        write(numbered, folder / name)
        yield Case(name, ["solve", "trees", name], says=word, exit_code=2)

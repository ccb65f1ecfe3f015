//! Edge lists and edge tables, and how they are told from points.

use crate::common::Scratch;
use crate::formats::{gives, solve};

#[test]
fn a_path_of_weight_five_in_many_spellings() {
    for (content, flags) in [
        ("0 1 2\n1 2 3\n", ""),
        ("# roads\n0 1\t2 # short\n\n1 2\t3\n", ""),
        ("0.0e+00 1.0e+00 2.5e+00\n1.0e+00 2.0e+00 2.5e+00\n", ""),
        ("(0, 0) (0, 1) 2\n(0, 1) (1, 1) 3\n", ""),
        ("a b {'name': \"it's, {x\", 'weight': np.float64(2.0)}\nb O'Hare {'weight': 3}\n", ""),
        ("New York,Boston,{'weight': Fraction(9, 2)}\nBoston,Salem,{'weight': 0.5}\n", ""),
        ("New York\tBoston\t2\nBoston\tSalem\t3\n", ""),
        ("a b red 2\nb c blue 3\n", "--weight 4"),
        (",source,target,weight\n0,5,6,2\n1,6,7,3\n", ""),
        ("weight,target,source\n2,5,6\n3,6,7\n", ""),
        ("Roads, 2024\n\nFrom,To,Length (km)\na,b,2\nb,c,3\n", ""),
        ("from;to;cost\na;b;2,5\nb;c;2,5\n", ""),
        ("u,v,key,length\n5,6,0,2\nu,v,key,length\n6,7,0,3\n", ""),
        ("   source  target  weight\n0  5  6  2\n1  6  7  3\n", ""),
        ("| source | target | weight |\n|---:|---:|---:|\n| 5 | 6 | 2 |\n| 6 | 7 | 3 |\n", ""),
        (",0,1,2\n0,5,6,2\n1,6,7,3\n", ""),
        ("0,1,2\na,b,2\nb,c,3\n", ""),
        ("0,1,2\n5,6,2\n6,7,3\n", "--header"),
        ("start,end,km\n5,6,2\n6,7,3\n", "--weight km"),
        ("km,a,b\n2,5,6\n3,6,7\n", "--source a --target b --weight km"),
        ("3 2\n1 2 2\n2 3 3\n", "--header"),
        ("source,target,weight\na,b,2\nb,c,3\nTotal,,5\n", "--skip-incomplete"),
    ] {
        gives(5, &format!("g.txt {flags}"), &[("g.txt", content)]);
    }
}

#[test]
fn adjacency_lists_are_told_from_edge_lists() {
    let signature = "#make.py\n# GMT Thu Jan  1 00:00:00 2026\n# \n";
    gives(3, "g.txt", &[("g.txt", &format!("{signature}0 1 2\n1 3\n2\n3\n"))]);
    gives(3, "g.txt", &[("g.txt", "0 1 2\n1 3\n2\n3\n")]).says("adjacency list");
    gives(3, "g.adjlist", &[("g.adjlist", "0 1 2\n1 3\n")]);
    let multiline = format!("{signature}a b 2\nc {{'weight': 2}}\nd {{'weight': 3}}\nc 0\nd 0\n");
    gives(5, "g.txt", &[("g.txt", &multiline)]);
}

#[test]
fn two_likely_readings_stop_and_name_the_flag() {
    for (content, words) in [
        ("3 2\n0 1\n1 2\n", "--header or --no-header"),
        ("start,end\na,b\nb,c\n", "--header or --no-header"),
        ("0 1 2\n1 2\n2 3\n", ".adjlist"),
        ("0,0,3\n1,3,2\n2,2,1\n3,1,0\n", "--source and --target"),
        ("a b 1 2\nb c 3 4\n", "--weight COLUMN"),
        ("New York Boston\nBoston New York\n", "if names hold blanks"),
        ("source,target\na,b\nb,\n", "line 3: expected the two ends"),
        ("0 1 {'weight': 2}\n1 2 {'weight': 3", "line 2"),
    ] {
        solve("g.edgelist", &[("g.edgelist", content)]).exits(2).says(words);
    }
    gives(4, "g.txt", &[("g.txt", "1 2\n2 3\n03 4\n4 5\n")]).says("written in two ways");
    gives(4, "g.txt", &[("g.txt", "1 2\n2 3\n3 4\n4 l\n")]).says("read \"l\" among the names");
    gives(2, "g.csv", &[("g.csv", "0,1\n1,2\n")]).says("--header");
}

#[test]
fn points_stay_points() {
    let kind = |content: &str, flags: &str| {
        let scratch = Scratch::new();
        scratch.write("f.txt", content).write("c.csv", "1,red\n2,red\n");
        scratch.run(&format!("solve tours f.txt --json {flags}")).exits(0).report()["kind"].clone()
    };
    let triangle = "0 1\n1 2\n2 0\n";
    for (content, flags) in [
        (triangle, ""),
        ("u,v\n0.5,1\n1,2\n2,0\n", ""),
        ("u,v,color\n0,1,red\n1,2,red\n2,0,red\n", ""),
        ("x,y,source,target\n0,1,gps,a\n1,2,gps,a\n2,0,map,a\n", "--color target"),
        ("x,y\n0,1\n1,2\n2,0\n", "--vertex-colors c.csv"),
        ("0.5 1\n1 2\n2 0\n", "--graph 2"),
        ("from,to\n0,1\n1,2\n2,0\n", "--input-format table"),
    ] {
        assert_eq!(kind(content, flags), "tours", "{content}");
    }
    for (content, flags) in [
        (triangle, "--input-format graph"),
        (triangle, "--vertex-colors c.csv"),
        (triangle, "--source 1 --target 2"),
        ("from,to\n0,1\n1,2\n2,0\n", ""),
        ("a b\nb c\nc a\n", ""),
        ("(0, 0) (0, 1)\n(0, 1) (1, 1)\n", ""),
    ] {
        assert_eq!(kind(content, flags), "graph-tours", "{content}");
    }
}

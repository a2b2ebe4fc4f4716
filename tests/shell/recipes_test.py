"""Everything in sql/."""

from shell import DEMO_DATA, ROOT, ShellTest, words

GROUP = ["Avocet", "Bittern", "Curlew", "Dunlin"]
EXPECTED = {
    "filter_to_core": ["3|2|6"],
    "truss": ["6|15", "4|6", "3|5", "2|1"],
    "around_one": ["Egret Finch Grebe|4"],
    "weighted_blocks": ["source|1 2 3|0.588", "target|1 2 3|0.588"],
    "signed_values": ["Egret Finch Grebe|1.667"],
    "projects": ["table bowl shelf|30.0"],
    "triangles": ["Curlew Grebe Heron Jay Kite Lark|20"],
    "by_year": [f"2023|{' '.join(GROUP)}|1.25", "2024|Egret Finch Grebe|1.0"],
    "json_sets": [*(f"{name}|1.75" for name in GROUP), "1|1.0", "2|1.0"],
    "sets_and_cliques": [
        f"sets|{' '.join(GROUP)}|7/4",
        f"cliques|{' '.join(GROUP)} Egret Finch Grebe Heron Jay Kite Lark|36/11",
    ],
    "verify_flow": ["3.0|1|1"],
    "verify_repair": ["9.0|1|1|1"],
    "verify_proof": ["104/3|1|1"],
    "verify_plan": ["81.0|193.0|1|1|1"],
    "max_flow": ["35", "junction|south|20", "east|south|15"],
    "shifts": ["Monday|Bittern", "Saturday|Curlew", "Tuesday|Avocet", "1|Saturday Sunday|Curlew"],
    "node_capacities": ["junction|junction out|50|1"],
    "matching": ["Avocet|survey|9", "Curlew|map|4"],
    "two_way_lines": ["hill|coast|40|40", "coast|city|30|30", "hill|city|15|45"],
    "fair_plan": [
        "reservoir|junction|40.0|40.0",
        "reservoir|north|30.0|30.0",
        "well|junction|15.0|60.0",
        "junction|north|10.0|10.0",
        "junction|east|25.0|25.0",
        "junction|south|20.0|20.0",
        "east|south|2.04|2.04",
        "south|river|4.0|4.0",
        "river|well|4.0|4.0",
    ],
    "headroom": ["1.8|junction|east", "1.8|junction|south"],
    "lose_each_arc": [
        "reservoir|junction|40.0",
        "junction|east|30.0",
        "junction|south|25.0",
        "reservoir|north|25.0",
        "well|junction|20.0",
        "junction|north|15.0",
    ],
}
DETOUR = "UPDATE repair SET flow = iif(arc = 4, 5, 35) WHERE arc IN (1, 2, 4)"
LESS_TO_THE_NORTH = "UPDATE plan SET flow = flow - 1 WHERE arc = 2"
MORE_FROM_THE_WELL = "UPDATE plan SET flow = flow + iif(arc = 3, 1, -1) WHERE arc IN (1, 3)"
PLAIN_SQL = "-- From here on"


def recipe(name):
    return (ROOT / f"sql/{name}.sql").read_text()


class RecipesTest(ShellTest):
    def test_every_file_is_tested_here(self):
        others = {"demo", "demo_data", "draw_communities", "draw_mean_cut", "draw_plan"}
        self.assertEqual({path.stem for path in (ROOT / "sql").iterdir()}, set(EXPECTED) | others)

    def test_recipes_give_their_answers_and_can_run_again(self):
        for name, lines in EXPECTED.items():
            with self.subTest(name):
                self.assertEqual(
                    self.output(DEMO_DATA + f".read sql/{name}.sql\n" * 2).splitlines(), lines * 2
                )

    def test_the_demo_tells_its_four_stories(self):
        lines = words(self.output(".read sql/demo.sql"))
        for line in ("Avocet 1.75 7 4", "Egret 34.67 104", f"sets {' '.join(GROUP)} 7/4", "east 9 3 3.0"):
            self.assertIn(line, lines)

    def test_the_checks_catch_a_forgery(self):
        forgeries = [
            ("verify_proof", "DELETE FROM proof WHERE set_id = 'p01'", "104/3|0|1"),
            ("verify_proof", "UPDATE proof SET element = 'Lark' WHERE set_id = 'p01'", "104/3|0|1"),
            ("verify_proof", "DELETE FROM answer WHERE element = 'Grebe'", "40/2|1|0"),
            ("verify_flow", "UPDATE flows SET flow = flow + 1 WHERE arc = 7", "3.0|0|1"),
            ("verify_flow", "DELETE FROM cut", "0|1|0"),
            ("verify_repair", "UPDATE repair SET flow = flow + 1 WHERE arc = 1", "9.0|0|1|1"),
            ("verify_repair", "DELETE FROM repair WHERE arc = 7", "9.0|0|1|0"),
            ("verify_repair", "UPDATE repair SET source_price = 0, target_price = 0", "9.0|1|1|0"),
            ("verify_repair", "UPDATE repair SET target_price = target_price + 1 WHERE arc = 1", "9.0|1|0|0"),
            ("verify_repair", DETOUR, "14.0|1|1|0"),
            ("verify_plan", "UPDATE plan SET flow = flow + 1 WHERE arc = 5", "82.0|194.0|0|1|1"),
            ("verify_plan", "DELETE FROM plan WHERE arc = 2", "51.0|163.0|0|0|0"),
            ("verify_plan", "UPDATE plan SET source_price = 0, target_price = 0", "81.0|193.0|1|1|0"),
            ("verify_plan", LESS_TO_THE_NORTH, "80.0|192.0|1|0|0"),
            ("verify_plan", MORE_FROM_THE_WELL, "81.0|196.0|1|1|0"),
        ]
        for name, forgery, verdict in forgeries:
            with self.subTest(forgery):
                script = recipe(name).replace(PLAIN_SQL, f"{forgery};\n{PLAIN_SQL}")
                self.assertEqual(self.output(DEMO_DATA + script).strip(), verdict)

    def test_the_check_of_a_repair_takes_spare_supply(self):
        spare = "UPDATE places SET supply = 9e999 WHERE node = 'reservoir';\n"
        self.assertEqual(self.output(DEMO_DATA + spare + recipe("verify_repair")).strip(), "9.0|1|1|1")

    def test_the_check_of_a_plan_takes_closed_arcs_and_nodes_that_serve_themselves(self):
        tables = """
            CREATE TABLE pipes(source, target, lower, upper, cost);
            INSERT INTO pipes VALUES ('a', 'b', 0, 9, 2), ('b', 'c', 0, 9, 1), ('a', 'c', 0, 9, 9e999);
            CREATE TABLE places(node, supply);
            INSERT INTO places VALUES ('a', 10), ('b', 3), ('b', -5), ('c', -4), ('d', 2), ('d', -1);
        """
        check = recipe("verify_plan").replace("iif(source = 'well', 4, 1) AS cost", "cost")
        for forgery, verdict in [
            ("", "10.0|16.0|1|1|1"),
            ("UPDATE plan SET flow = 7 WHERE arc = 1", "10.0|18.0|1|1|0"),
            ("UPDATE plan SET flow = 5 WHERE arc = 1", "9.0|14.0|1|0|0"),
            ("UPDATE plan SET flow = flow + iif(arc = 3, 1, -1)", "10.0|13.0|0|1|1"),
        ]:
            with self.subTest(forgery):
                script = check.replace(PLAIN_SQL, f"{forgery};\n{PLAIN_SQL}")
                self.assertEqual(self.output(tables + script).strip(), verdict)

    def test_the_pictures_hold_the_answers(self):
        communities = self.output(DEMO_DATA + recipe("draw_communities"))
        self.assertRegex(communities, 'label="community 2: density 1.33".*label="Finch"')
        self.assertEqual(communities.count(" -- "), 37)  # every membership but those of Kite and Lark
        cut = self.output(DEMO_DATA + recipe("draw_mean_cut"))
        self.assertIn('label="excess 9 over 3 arcs"', cut)
        self.assertEqual((cut.count("lightsalmon"), cut.count("penwidth=2"), cut.count(" -> ")), (2, 3, 9))
        plan = self.output(DEMO_DATA + recipe("draw_plan"))
        self.assertIn('label="0 to 25\\n3 over"', plan)
        self.assertIn('label="east\\ngets 82%"', plan)
        self.assertEqual((plan.count("lightsalmon"), plan.count("penwidth=2"), plan.count(" -> ")), (2, 3, 9))

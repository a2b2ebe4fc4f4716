-- Small tables, made up for the demo, the recipes and the manual. The authors are birds.

CREATE TABLE papers(id TEXT PRIMARY KEY, year INTEGER, citations INTEGER, authors TEXT);
INSERT INTO papers VALUES
  ('p01', 2023,  4, '["Avocet", "Bittern"]'),
  ('p02', 2023,  9, '["Avocet", "Bittern", "Curlew"]'),
  ('p03', 2023,  2, '["Bittern", "Curlew"]'),
  ('p04', 2023,  6, '["Avocet", "Curlew", "Dunlin"]'),
  ('p05', 2023,  1, '["Dunlin", "Egret"]'),
  ('p06', 2023, 40, '["Egret", "Finch"]'),
  ('p07', 2024,  3, '["Bittern", "Dunlin"]'),
  ('p08', 2024,  5, '["Avocet", "Dunlin"]'),
  ('p09', 2024, 25, '["Egret", "Finch", "Grebe"]'),
  ('p10', 2024, 31, '["Finch", "Grebe"]'),
  ('p11', 2024,  8, '["Egret", "Grebe"]'),
  ('p12', 2024,  2, '["Heron", "Ibis"]'),
  ('p13', 2024,  7, '["Heron", "Ibis", "Jay"]'),
  ('p14', 2024, 12, '["Curlew", "Grebe", "Heron", "Jay", "Kite", "Lark"]'),
  ('p15', 2023,  3, '["Avocet", "Bittern", "Dunlin"]');

CREATE TABLE authorship AS
SELECT papers.id AS paper, author.value AS author FROM papers, json_each(papers.authors) AS author;

CREATE TABLE sales(basket INTEGER, product TEXT, quantity INTEGER, price REAL);
INSERT INTO sales VALUES
  (1, 'bread', 1, 2.10), (1, 'butter', 1, 2.80), (2, 'bread', 2, 2.10), (2, 'butter', 1, 2.80),
  (3, 'bread', 1, 2.10), (3, 'jam', 1, 3.20), (3, 'butter', 1, 2.80), (4, 'bread', 1, 2.10),
  (4, 'jam', 1, 3.20), (5, 'wine', 2, 11.50), (5, 'cheese', 1, 6.40), (6, 'wine', 1, 11.50),
  (6, 'cheese', 2, 6.40), (6, 'bread', 1, 2.10), (7, 'wine', -1, 11.50);

-- Users and films are both numbered from 1.
CREATE TABLE ratings(user_id INTEGER, film_id INTEGER);
INSERT INTO ratings VALUES
  (1, 1), (1, 2), (1, 3), (2, 1), (2, 2), (2, 3), (3, 1), (3, 2), (4, 1), (4, 4), (5, 1), (5, 5), (6, 1),
  (7, 1), (7, 4), (8, 1), (9, 1), (10, 1), (11, 1), (12, 1), (13, 6);

-- A water network. Each pipe carries between lower and upper; a town's supply is negative.
CREATE TABLE pipes(source TEXT, target TEXT, lower INTEGER, upper INTEGER);
INSERT INTO pipes VALUES
  ('reservoir', 'junction', 0, 90), ('reservoir', 'north', 0, 30), ('well', 'junction', 5, 40),
  ('junction', 'north', 0, 20), ('junction', 'east', 0, 25), ('junction', 'south', 0, 20),
  ('east', 'south', -15, 15), ('south', 'river', 4, 10), ('river', 'well', 0, 10);

CREATE TABLE places(node TEXT, supply INTEGER);
INSERT INTO places VALUES ('reservoir', 70), ('well', 20), ('north', -40), ('east', -28), ('south', -22);

-- The same places, where the south is served first.
CREATE TABLE ranked_places AS SELECT *, iif(node = 'south', 1, 2) AS priority FROM places;

-- Thirty shoppers each review three of five best sellers. Four paid accounts all praise three obscure products,
-- and each also reviews two best sellers, to look like the rest.
CREATE TABLE shop_reviews AS
WITH RECURSIVE shoppers(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM shoppers WHERE n < 34),
     products AS (SELECT key AS place, value AS product
                    FROM json_each('["kettle", "lamp", "mug", "pan", "towel", "elixir", "magnet", "tonic"]'))
SELECT 'user ' || n AS reviewer, product, iif(place > 4, 5, 2 + (n + 2 * place) % 4) AS stars FROM shoppers, products
 WHERE iif(place > 4, n > 30, (n + place) % 5 < iif(n > 30, 2, 3));

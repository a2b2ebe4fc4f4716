-- The range of products that earns the most for each product stocked, if a basket is sold only when all of
-- it is in stock. Returns and free items are left out.
CREATE TEMP VIEW sold AS
SELECT basket, product, quantity * price AS revenue FROM sales WHERE quantity + 0 > 0 AND price + 0 > 0;

SELECT element AS product, total_weight AS revenue, n_sets AS baskets, density AS revenue_per_product
  FROM densest_subset('SELECT basket, product FROM sold', 'SELECT basket, sum(revenue) FROM sold GROUP BY basket');

-- The best four products, and whether no other four can earn more.
SELECT group_concat(element, ' ') AS products, total_weight AS revenue, proved
  FROM densest_budget('SELECT basket, product FROM sold', 4, 'SELECT basket, sum(revenue) FROM sold GROUP BY basket');

DROP VIEW temp.sold;

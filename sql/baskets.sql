-- The range of products that earns the most for each product stocked, if a basket is sold only when all of
-- it is in stock.
SELECT element AS product, total_weight AS revenue, n_sets AS baskets, density AS revenue_per_product
  FROM densest_subset('SELECT basket, product FROM sales',
                      'SELECT basket, sum(quantity * price) FROM sales GROUP BY basket');

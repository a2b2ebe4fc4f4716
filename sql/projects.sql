-- The most profitable choice of projects. Each earns its revenue and needs some tools, and a tool is bought once
-- for all. The layers that earn more than they cost hold just the tools to buy.
CREATE TEMP TABLE needs(project, tool);
CREATE TEMP TABLE projects(project, revenue);
CREATE TEMP TABLE tools(tool, price);
INSERT INTO needs VALUES ('table', 'saw'), ('table', 'lathe'), ('bowl', 'lathe'), ('shelf', 'saw'),
                         ('gate', 'saw'), ('gate', 'forge');
INSERT INTO projects VALUES ('table', 70), ('bowl', 40), ('shelf', 30), ('gate', 80);
INSERT INTO tools VALUES ('saw', 50), ('lathe', 60), ('forge', 120);

WITH bought AS MATERIALIZED (SELECT element FROM densest_layers('needs', 'projects', 'tools') WHERE density > 1)
SELECT group_concat(project, ' ') AS projects,
       total(revenue) - (SELECT total(price) FROM tools WHERE tool IN bought) AS profit
  FROM projects WHERE project NOT IN (SELECT project FROM needs WHERE tool NOT IN bought);

DROP TABLE temp.tools;
DROP TABLE temp.projects;
DROP TABLE temp.needs;

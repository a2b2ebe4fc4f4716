// The files and SQL that several tests give.

/** Tea and jam are bought together three times, which is the densest at 3/2. */
export const ORDERS = `date,order,item,price
May,1,tea,2
May,1,jam,3
May,2,tea,2
May,2,jam,3
June,3,tea,2
June,3,jam,3
June,4,soap,1
June,4,salt,1
`;

/** A triangle with a tail, whose density is 1. */
export const FRIENDS = "source,target\nash,elm\nelm,fir\nfir,ash\nfir,oak\n";

/** With TOWNS, the first pipe is short by 2 and the second by 1. */
export const MAINS = "source,target,capacity\nlake,pump,3\npump,town,4\n";
export const TOWNS = "node,supply\nlake,5\ntown,-5\n";

export const IMAGE = Buffer.from("89504e470d0a1a0a0000000d4948445200000001000000010806000000", "hex");

export const ENDLESS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n";

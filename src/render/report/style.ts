export const PAGE_STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9;
  --paper: #fff;
  --ink: #1c2128;
  --faint: #5b6470;
  --rule: #d9dde3;
  --marked: #b93a0b;
  --path: #0b62b8;
  --bar: #7fa6cf;
  --tint: #e8f1fb;
}
@media (prefers-color-scheme:dark) {
  :root {
    --page: #111418;
    --paper: #1a1f26;
    --ink: #e4e8ee;
    --faint: #9ca6b3;
    --rule: #343c47;
    --marked: #ff9662;
    --path: #79b8ff;
    --bar: #466a91;
    --tint: #1f3046;
  }
}
* { box-sizing: border-box }
body {
  margin: 0 auto;
  max-width: 72rem;
  padding: 1.5rem 1rem 3rem;
  background: var(--page);
  color: var(--ink);
  font: 1rem/1.45 system-ui, "Noto Sans", "DejaVu Sans", sans-serif;
}
h1 { margin: 0; font-size: 1.7rem }
h2 { margin: 2.2rem 0 .2rem; font-size: 1.25rem }
h3 { margin: 0 0 .6rem; font-size: 1rem }
h1, h3, figcaption, .lead { overflow-wrap: anywhere }
code { font-size: .92em; white-space: nowrap }
small, .lead, .aside, #matches { color: var(--faint) }
.lead { margin: 0 0 .9rem; max-width: 52rem }
.aside { margin: .6rem 0 0; font-size: .875rem }
.cards, .charts {
  display: grid;
  gap: 1rem;
  grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr));
  align-items: start;
}
.cards { align-items: stretch }
.charts { column-gap: 3rem }
.card, .rules {
  min-width: 0;
  background: var(--paper);
  border: 1px solid var(--rule);
  border-radius: 8px;
}
.card { padding: 1rem }
.figures { display: grid; grid-template-columns: 1fr 1fr; gap: 1rem }
.figures p { margin: 0; font-size: .92rem }
.figures strong { display: block; font-size: 2rem; line-height: 1.2 }
.figures small { display: block }
table { width: 100%; border-collapse: collapse; font-size: .92rem }
th, td { padding: .25rem .4rem; text-align: start }
thead th, thead td {
  border-bottom: 1px solid var(--rule);
  color: var(--faint);
  font-weight: 600;
  white-space: nowrap;
}
tbody th { font-weight: 400; overflow-wrap: anywhere }
.card tbody th { min-width: 6.2rem }
.number { text-align: end; font-variant-numeric: tabular-nums; white-space: nowrap }
.bar { width: 45% }
.bar span {
  display: block;
  min-width: 1px;
  height: .8rem;
  border-radius: 2px;
  background: var(--bar);
  print-color-adjust: exact;
}
.chosen, #rules tr:has([aria-pressed=true]) { background: var(--tint) }
.chosen th, .chosen td { font-weight: 600 }
.advice { margin: .8rem 0 0 }
.rules { max-height: 21rem; overflow: auto; scroll-padding-top: 2.5rem }
#rules thead th { position: sticky; top: 0; background: var(--paper) }
#rules th, #rules td { padding: .3rem .6rem }
#rules tbody th { min-width: 7rem }
#rules tbody tr { cursor: pointer }
#rules tbody tr:hover { background: var(--page) }
button {
  padding: 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-align: inherit;
  cursor: pointer;
}
[aria-sort=ascending] button::after { content: " ▲" }
[aria-sort=descending] button::after { content: " ▼" }
:focus-visible { outline: 2px solid var(--path); outline-offset: 2px }
#filter {
  width: 16rem;
  max-width: 75%;
  padding: .3rem .5rem;
  border: 1px solid var(--faint);
  border-radius: 6px;
  background: var(--paper);
  color: inherit;
  font: inherit;
}
#viewer { margin-top: 1rem }
fieldset { margin: 0; padding: 0; border: 0 }
legend { float: left; margin-right: .6rem; padding: 0; color: var(--faint) }
figure { margin: 1rem 0 0; padding-top: 1rem; border-top: 1px solid var(--rule) }
figcaption { font-size: .92rem }
figcaption small { margin-left: .6rem }
.drawing { overflow-x: auto }
.drawing svg { display: block; direction: ltr }
.scatter { max-width: 30rem; font-size: 12px; fill: var(--ink) }
.scatter .tick { font-size: 10px; fill: var(--faint) }
.scatter .grid { stroke: var(--rule) }
.scatter .leader { fill: none; stroke: var(--faint); stroke-dasharray: 2 3 }
.scatter circle { fill: var(--path) }
[data-tree=syntactic] .lifted, [data-tree=lifted] .syntactic { display: none }
`;

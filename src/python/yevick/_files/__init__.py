"""The readers of measured curves and of positions. None of it is public.

Such files follow no standard, so the reader uses heuristics, and reports as a warning whatever it
assumes or leaves out. Start at `reader.read_curve`, which runs these steps:

1. `sources` and `text` turn a text file, a workbook or a NumPy file into lines of text.
2. `layout` and `headings` find the table among those lines.
3. `columns` and `names` decide which columns hold the coordinate, the value and its error.
4. `rows` parses those columns, and splits them into blocks if the file holds several curves.
5. `blocks` averages a time series of blocks, without those from before equilibrium.

`positions` reads the first lines of a film in the same way, and the rest in pieces. It leaves
`trajectories` to MDAnalysis.

Only the tools read files, so its messages name their flags. An error has no subject, as in "has no
data", because the tool puts the name of the file in front of it.
"""

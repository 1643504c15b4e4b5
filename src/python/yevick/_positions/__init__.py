"""From the positions of particles to g(r), S(q) and the density. None of it is public.

The library counts the pairs and the density waves. Start reading at `measured` in estimates.py.

    film         selects the frames, the window and the species
    estimates    chooses the bins, and turns the library's sums into curves
    resampling   finds their errors, from parts of the film that are independent
    diagnostics  warns of a sample that is not uniform in space or in time
    defaults     says what a fit or an inversion assumes of a film
"""

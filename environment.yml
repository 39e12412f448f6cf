name: rstar

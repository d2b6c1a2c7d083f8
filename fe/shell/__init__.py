"""Shell models of a member: the mesh, its supports and loads, the decks, and CalculiX runs."""

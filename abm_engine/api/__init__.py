"""Private: the functions and classes that `abm_engine` exports, as thin covers over the layers below."""

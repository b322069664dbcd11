"""Words under any grammar: their trees and derivations, backtracking and CYK."""

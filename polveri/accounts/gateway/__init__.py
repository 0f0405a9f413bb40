"""Signing in with SPID or CIE, through the authority's OpenID Connect gateway."""

"""A thin-walled (Vlasov) beam: its forces and its elastic critical loads."""

"""The pages that look across the apps: home, cinema, search, and the everyday jobs of a booth."""

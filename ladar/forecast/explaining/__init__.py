"""Why a map corrects a case as it does, and which past cases were like it."""

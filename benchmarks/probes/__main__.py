import json
import sys
from importlib import import_module

import django

django.setup()
module, _, function = sys.argv[1].partition(".")
print(json.dumps(getattr(import_module(f"benchmarks.probes.{module}"), function)(*json.loads(sys.argv[2]))))

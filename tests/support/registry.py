"""Every tool, tab and field, by name. The application loads them one topic at a time."""

from app.topics import registry
from app.topics.common.player import STEP
from app.topics.common.tree import SUBTREE
from app.topics.model import COMMON_OPTIONS

TOOLS = {tool.name: tool for tool in registry.tools()}
TABS = {name: registry.tab(name) for name in registry.TABS}
FIELDS = {option.name: option for option in (*COMMON_OPTIONS, STEP, SUBTREE)}
FIELDS |= {name: option for topic in registry.topics() for name, option in topic.options.items()}

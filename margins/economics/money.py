"""An amount in the study's currency."""

from typing import Annotated

from pydantic import Field

Money = Annotated[float, Field(ge=0, le=1e13)]

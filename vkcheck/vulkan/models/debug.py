"""The names that an application gives its objects."""

from pydantic import AliasChoices, Field

from vkcheck.vulkan.models.base import Arguments, Model
from vkcheck.vulkan.models.scalars import Handle


class ObjectName(Model):
    objectType: str | int
    handle: Handle = Field(validation_alias=AliasChoices("objectHandle", "object"))
    pObjectName: str | None


class SetDebugUtilsObjectNameEXT(Arguments, also=("vkDebugMarkerSetObjectNameEXT",)):
    pNameInfo: ObjectName
